using System.Net;
using Svor.Model;
using Svor.Model.Settings;
using Svor.Pipeline.Http;

namespace Svor.Pipeline.Serving;

/// <summary>Where the web server listens, and with what keys. One that other machines could use without a key cannot be made.</summary>
internal sealed class Binding
{
    /// <param name="host">An IP address, or <c>localhost</c>.</param>
    /// <param name="port">Zero takes any free port.</param>
    /// <param name="keys">Null leaves every route open.</param>
    /// <exception cref="InputException">The host is no address, or needs a key.</exception>
    public Binding(string host, int port, AccessKeys? keys)
    {
        EndPoint = new IPEndPoint(AddressOf(host), port);
        Keys = keys;
        if (!IsLoopback && keys is null)
        {
            throw new InputException(
                $"--host {EndPoint.Address} lets other machines in, so it needs a key. Set SVOR_OPERATOR_KEY or give --operator-key.");
        }
    }

    public IPEndPoint EndPoint { get; }

    public AccessKeys? Keys { get; }

    public bool IsLoopback => IPAddress.IsLoopback(EndPoint.Address);

    /// <summary>An origin that this machine can call, once the port is known. An address that means "all" is not one.</summary>
    public string OriginAt(int port)
    {
        var isAll = EndPoint.Address.Equals(IPAddress.Any) || EndPoint.Address.Equals(IPAddress.IPv6Any);
        return $"http://{new IPEndPoint(isAll ? IPAddress.Loopback : EndPoint.Address, port)}";
    }

    // The parser would also take a port given by mistake, such as 8080, for an address.
    private static IPAddress AddressOf(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) ? IPAddress.Loopback
        : IPAddress.TryParse(host, out var address) && host.AsSpan().ContainsAny('.', ':') ? address
        : throw new InputException($"--host {Spelling.Quote(host)} is no IP address. Give one of this machine's, or 0.0.0.0 for all.");
}
