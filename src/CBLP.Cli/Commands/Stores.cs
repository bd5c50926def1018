using CBLP.Cluster.Storage;
using CBLP.Formats;

namespace CBLP.Cli.Commands;

internal static class Stores
{
    public static JobStore Open(string address)
    {
        try
        {
            return JobStore.Open(address);
        }
        catch (FormatException fault)
        {
            throw new BadInputException("--store", "", fault.Message);
        }
    }
}
