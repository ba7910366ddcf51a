// A quarter of a layer 3 deep, under a beam 1 wide with its load at x = 0. No boundary has a name.
// gmsh -3 -format msh41 -bin strip-tetrahedra.geo
SetFactory("OpenCASCADE");
Box(1) = {0, 0, -3, 10, 6, 3};
Rectangle(100) = {0, 0, 0, 10, 0.5};
BooleanFragments{ Volume{1}; Delete; }{ Surface{100}; Delete; }
Field[1] = MathEval; Field[1].F = "0.25 + 0.12 * x + 0.6 * Sqrt((y - 0.5)^2 + z^2)"; Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
