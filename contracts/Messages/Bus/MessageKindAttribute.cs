using MassTransit;

namespace Planwright.Contracts.Messages;

/// <summary>Names the kind of a message, which is also its exchange and its type in MassTransit's envelope.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class MessageKindAttribute(string kind)
    : MessageUrnAttribute($"Planwright.Contracts.Messages:{kind}"),
        IKind
{
    public string Kind { get; } = kind;
}
