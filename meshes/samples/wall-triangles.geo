// A layer 6 deep for examples/wall.toml. The loads, at x = 0 and 5, fall between nodes.
// gmsh -2 -format msh41 wall-triangles.geo
Point(1) = {-45, -6, 0}; Point(2) = {50, -6, 0}; Point(3) = {50, 0, 0}; Point(4) = {-45, 0, 0};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1, 2, 3, 4}; Plane Surface(1) = {1};
Field[1] = MathEval; Field[1].F = "0.9 + 0.1 * Sqrt((x - 2.5)^2 + 4 * y^2)"; Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
Physical Curve("base") = {1}; Physical Curve("surface") = {3}; Physical Curve("sides") = {2, 4};
Physical Surface("soil") = {1};
