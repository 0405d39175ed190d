source scripts/julia.bash
julia --threads=2 --project=bindings/julia bench/overhead/julia.jl "$@"
