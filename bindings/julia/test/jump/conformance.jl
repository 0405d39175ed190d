# MOI.Test. It skips a test whose model the optimizer refuses, such as one with continuous variables.
MOI.Test.runtests(
    MOI.instantiate(IntPlane.Optimizer; with_cache_type = Float64),
    MOI.Test.Config(;
        exclude = Any[MOI.ConstraintDual, MOI.DualObjectiveValue, MOI.ConstraintBasisStatus, MOI.VariableBasisStatus],
    ),
)
