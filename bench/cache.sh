# What the cache costs and saves: on streams of problems, and at a million entries.
source scripts/toolchain.bash
go test ./cache -run '^$' -bench Stream -benchtime 40x -timeout 0
go test ./cache -run '^$' -bench Costly -benchtime 10x -timeout 0
go test ./cache -run '^$' -bench 'Lookup|Memory' -timeout 0
