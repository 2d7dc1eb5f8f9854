namespace Planwright.Contracts.Messages;

/// <summary>Anything that travels on the bus.</summary>
internal interface IMessage;
