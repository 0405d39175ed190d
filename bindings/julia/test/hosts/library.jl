# Says which library is loaded, or why none is.
using IntPlane
try
    print(IntPlane.library())
catch e
    showerror(stdout, e)
end
