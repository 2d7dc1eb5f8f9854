using Planwright.Contracts.Text;

namespace Planwright.Contracts;

internal static class ServiceFailures
{
    extension(Failure)
    {
        /// <param name="what">Ends the sentence "The solver service ...".</param>
        public static Failure Of(ServiceName service, string what) =>
            new(FailureKind.ServiceFailed, $"The {service.Spelt()} service {what}", []);
    }
}
