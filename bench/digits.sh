# The division engine's time against the digits of the radius, and what auto costs beside the better engine.
source scripts/toolchain.bash
go run ./bench/digits "$@"
