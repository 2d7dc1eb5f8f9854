using System.Reflection;

namespace Planwright.Contracts;

/// <summary>The name under which a type is stored and sent. It never changes, whatever the class is called.</summary>
internal interface IKind
{
    string Kind { get; }
}

/// <summary>Names the kind of a document or a request.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class KindAttribute(string kind) : Attribute, IKind
{
    public string Kind => kind;
}

internal static class Kinds
{
    public static string Of<T>() => Of(typeof(T));

    public static string Of(Type type) =>
        type.GetCustomAttributes().OfType<IKind>().SingleOrDefault()?.Kind
        ?? throw new InvalidOperationException($"{type.Name} does not state its kind.");
}
