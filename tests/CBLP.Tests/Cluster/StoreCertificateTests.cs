using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using CBLP.Cluster.Storage;

namespace CBLP.Tests.Cluster;

public sealed class StoreCertificateTests
{
    [Fact]
    public async Task A_server_that_the_root_certificate_does_not_vouch_for_is_refused()
    {
        using var scratch = new Scratch();
        using var trusted = SelfSigned("trusted");
        using var stranger = SelfSigned("stranger");
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var serving = ShakeHandsAsync(listener, stranger);

        var root = Uri.EscapeDataString(scratch.Write("root.crt", trusted.ExportCertificatePem()));
        var options = $"gssencmode=disable&sslmode=require&sslrootcert={root}";
        using var store = JobStore.At($"postgres://me@{listener.LocalEndpoint}/jobs?{options}");
        var refusal = await Assert.ThrowsAsync<StoreException>(() => Task.Run(store.Reach));
        Assert.Contains("certificate", refusal.Cause);
        Assert.False(refusal.IsTransient);

        // The server's side of the handshake may end either way.
        await Task.WhenAny(serving);
    }

    private static X509Certificate2 SelfSigned(string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var now = DateTimeOffset.UtcNow;
        return new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256).CreateSelfSigned(
            now.AddDays(-1),
            now.AddDays(1)
        );
    }

    /// <summary>A PostgreSQL client asks for TLS in eight bytes, and the server agrees with an S.</summary>
    private static async Task ShakeHandsAsync(TcpListener listener, X509Certificate2 certificate)
    {
        using var client = await listener.AcceptTcpClientAsync();
        await client.GetStream().ReadExactlyAsync(new byte[8]);
        client.GetStream().Write("S"u8);
        await using var tls = new SslStream(client.GetStream());
        await tls.AuthenticateAsServerAsync(certificate);
    }
}
