module intplane

go 1.26
