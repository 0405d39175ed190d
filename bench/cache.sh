# What the cache costs and saves: on streams of problems, and at a million entries.
source scripts/toolchain.bash
go test ./cache -run '^$' -bench 'Stream|Costly' -benchtime 7x -timeout 0
go test ./cache -run '^$' -bench 'Lookup|Memory' -timeout 0
