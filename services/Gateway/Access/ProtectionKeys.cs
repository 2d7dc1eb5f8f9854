using System.Xml.Linq;
using Dapper;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Storage;
using Planwright.Contracts;

namespace Planwright.Gateway.Access;

/// <summary>
/// Keeps the key ring of ASP.NET Core's Data Protection in the store, which all replicas share. Its interface is
/// synchronous, and it is read at the start and then once a day.
/// </summary>
internal sealed class ProtectionKeys([FromKeyedServices(ServiceName.Gateway)] Store store) : IXmlRepository
{
    public IReadOnlyCollection<XElement> GetAllElements()
    {
        var reading = store.ReadAsync(
            connection => connection.QueryAsync<string>("SELECT xml FROM protection_keys"),
            CancellationToken.None
        );
        return [.. reading.GetAwaiter().GetResult().Select(XElement.Parse)];
    }

    public void StoreElement(XElement element, string friendlyName)
    {
        var writing = store.WriteAsync(
            connection =>
                connection.ExecuteAsync(
                    "INSERT INTO protection_keys (name, xml) VALUES (@friendlyName, @xml) ON CONFLICT DO NOTHING",
                    new { friendlyName, xml = $"{element}" }
                ),
            CancellationToken.None
        );
        writing.GetAwaiter().GetResult();
    }
}
