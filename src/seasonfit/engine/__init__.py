"""From flows, through SymPy, to compiled solvers and derivatives."""
