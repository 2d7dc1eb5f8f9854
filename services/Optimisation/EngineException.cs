namespace Planwright.Optimisation;

/// <summary>An engine could not take or solve a program, most often because of the sizes of its numbers.</summary>
internal sealed class EngineException(string message) : InvalidOperationException(message);
