g3 1 1 0	# problem lens
 3 3 1 1 1	# vars, constraints, objectives, ranges, eqns
 2 1	# nonlinear constraints, objectives
 0 0	# network constraints: nonlinear, linear
 2 2 2	# nonlinear vars in constraints, objectives, both
 0 0 0 1	# linear network variables; functions; arith, flags
 0 0 0 0 0	# discrete variables: binary, integer, nonlinear (b,c,o)
 7 3	# nonzeros in Jacobian, gradients
 0 0	# max name lengths: constraints, variables
 1 0 0 0 0	# common exprs: b,c,o,c1,o1
S4 1 hint
0 0.5
V3 1 0
0 -2
o5
v1
n2
C0
o54
3
o5
v0
n2
o2
n-0.1
v3
n1
C1
o42
o0
n3
o6
v0
v1
C2
n0
O0 1
o12
3
v3
o16
v0
n-1
x1
0 1
r
0 0.5 4
1 1
4 1.5
b
0 -2 2
2 -1
1 7
k2
3
6
J0 2
0 0
1 0
J1 2
0 0
1 0
J2 3
0 1
1 -1
2 2.5
G0 3
0 0
1 0
2 -1
