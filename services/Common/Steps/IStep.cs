using Planwright.Contracts;
using Planwright.Contracts.Messages;

namespace Planwright.Common.Steps;

/// <summary>
/// A service's answer to one command: read documents, compute, save a document, and say what happened.
/// </summary>
internal interface IStep<in TCommand>
    where TCommand : IStepCommand
{
    /// <summary>
    /// Whether it changes more than its own run. Its answer must then be true whatever happens, so it waits for a
    /// database that is away where another step would fail.
    /// </summary>
    bool IsIrrevocable => false;

    /// <exception cref="PlanwrightException">
    /// Ends the run with that cause. Any other exception ends it as the service's fault.
    /// </exception>
    Task<IStepEnded> RunAsync(TCommand command, StepContext context);
}
