namespace Planwright.Optimisation.Decomposition;

/// <summary>Some of a program's variables, and the rows that hold no others.</summary>
internal sealed record ProgramPart(List<int> Variables, List<int> Rows);
