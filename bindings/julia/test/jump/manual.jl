# The manual's snippets for JuMP.
run_manual(contains("using JuMP"))
