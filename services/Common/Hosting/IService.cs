using Planwright.Contracts;

namespace Planwright.Common.Hosting;

/// <summary>A service's table of contents: what it stores, consumes and serves.</summary>
internal interface IService
{
    ServiceName Name { get; }

    void Register(ServiceSetup setup);
}
