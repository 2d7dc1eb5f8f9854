using Grpc.Core;
using Planwright.Common.Documents;
using Planwright.Common.Messaging;
using Planwright.Common.Rpc;
using Planwright.Common.Storage;
using Planwright.Contracts.Messages;
using Planwright.Contracts.Rpc;

namespace Planwright.Common.Steps;

/// <summary>Runs the steps of this process for a caller that waits for the answer.</summary>
internal sealed class StepsRpc(IEnumerable<DirectStep> steps, DocumentLibrary library) : Contracts.Rpc.Steps.StepsBase
{
    public override async Task<JsonMessage> Run(JsonMessage request, ServerCallContext context)
    {
        var step = steps.FirstOrDefault(step => step.Kind == request.Kind)
            ?? throw RpcSerializer.Misaddressed(request.Kind);
        var command = (IStepCommand)Envelope.Open(request.Kind, request.Body);
        var work = new StepContext(library, context.CancellationToken);
        IStepEnded outcome;
        try
        {
            outcome = await step.RunAsync(command, work);
            await step.Store.SaveAsync(work.Drafts, context.CancellationToken);
        }
        catch (Exception error) when (!context.CancellationToken.IsCancellationRequested)
        {
            outcome = new StepFailed(command.Step, StepFailures.Of(step.Store.Owner, error), work.Diagnostics);
        }

        var answer = Envelope.Around(outcome);
        return new JsonMessage { Kind = answer.Kind, Body = answer.Body };
    }
}

/// <param name="Kind">The name of the command that it answers.</param>
internal sealed record DirectStep(string Kind, Store Store, Func<IStepCommand, StepContext, Task<IStepEnded>> RunAsync);
