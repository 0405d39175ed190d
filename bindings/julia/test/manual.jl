# The snippets of the manual. Those for JuMP run in test/jump.
run_manual(snippet -> !contains(snippet, "using JuMP"))
