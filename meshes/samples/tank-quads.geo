// Second-order quadrilaterals for examples/tank.toml: x is the radius, and pressure is read at y = -2.
// gmsh -2 -order 2 -format msh22 -bin tank-quads.geo
Point(1) = {0, -4, 0, 1}; Point(2) = {30, -4, 0, 3}; Point(3) = {30, -2, 0, 3}; Point(4) = {0, -2, 0, 0.6};
Point(5) = {30, 0, 0, 3}; Point(6) = {3, 0, 0, 0.1}; Point(7) = {0, 0, 0, 0.6};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Line(5) = {3, 5}; Line(6) = {5, 6}; Line(7) = {6, 7}; Line(8) = {7, 4};
Curve Loop(1) = {1, 2, 3, 4}; Plane Surface(1) = {1};
Curve Loop(2) = {3, -8, -7, -6, -5}; Plane Surface(2) = {2};  // clockwise, which is allowed
Mesh.RecombineAll = 1; Mesh.RecombinationAlgorithm = 3;
Physical Curve("base") = {1}; Physical Curve("surface") = {6, 7}; Physical Curve("contact") = {7};
Physical Surface("soil") = {1, 2}; Physical Surface("upper") = {2};
