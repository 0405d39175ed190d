# The raw layer mirrors the headers.
import Libdl

members(kind) =
    [name for name in names(Raw; all = true) if startswith(String(name), "intplane_") && kind(getfield(Raw, name))]

@testset "the library has every function" begin
    handle = Libdl.dlopen(IntPlane.library())
    @test filter(name -> Libdl.dlsym(handle, name; throw_error = false) === nothing, members(x -> x isa Function)) == []
    @test unsafe_string(Raw.intplane_version()) == Raw.INTPLANE_VERSION == string(pkgversion(IntPlane))
    @test Raw.intplane_ping() == Raw.INTPLANE_OK
end

@testset "the package names the enumerations in their order" begin
    constant(prefix, name) = getfield(Raw, Symbol("INTPLANE_", prefix, uppercase(String(name))))
    @test constant.("ERROR_", IntPlane.CODES) == Tuple(1:7)
    @test constant.("", IntPlane.STATUSES[2:end]) == Tuple(1:8)
    @test constant.("ENGINE_", IntPlane.ENGINES) == (0, 1, 2)
end

include_directory = in_checkout("include")
if include_directory !== nothing
    include("../gen/generate.jl")

    @testset "src/raw.jl is what gen/generate.jl writes" begin
        @test Generate.source(include_directory) == read(joinpath(pkgdir(IntPlane), "src", "raw.jl"), String)
    end

    @testset "nothing in the headers is missed" begin
        code = join(read(joinpath(include_directory, name), String) for name in Generate.HEADERS)
        code = replace(code, r"/\*.*?\*/"s => "", r"enum \w+" => "")
        declared = Set(Symbol(m.match) for m in eachmatch(r"\b(intplane|INTPLANE)_\w+", code))
        @test setdiff(declared, names(Raw; all = true)) == Set([:INTPLANE_H, :INTPLANE_MODEL_H, :INTPLANE_INIT])
    end

    @testset "a C compiler lays the structs out alike" begin
        claims = ["#include \"intplane_model.h\""]
        claim(c, value) = push!(claims, "_Static_assert($c == $value, \"$c\");")
        for name in members(x -> x isa DataType && isstructtype(x))
            T = getfield(Raw, name)
            claim("sizeof($name)", sizeof(T))
            foreach(i -> claim("offsetof($name, $(fieldname(T, i)))", fieldoffset(T, i)), 1:fieldcount(T))
        end
        @test length(claims) > 80
        compiler = `cc -I $include_directory -fsyntax-only -x c -`
        @test success(pipeline(compiler; stdin = IOBuffer(join(claims, '\n')), stderr))
    end
end
