namespace CBLP.Model;

public readonly record struct Point3(double X, double Y, double Z);
