using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Svor.Pipeline.Http;

namespace Svor.Pipeline.Tests.Serving;

public sealed class OriginGuardTests
{
    [Theory]
    [InlineData(true, "localhost:7071", null, null)]
    [InlineData(true, "[::1]:7071", "http://[::1]:7071", null)]
    [InlineData(true, "site.example:7071", "http://site.example:7071", 403)]
    [InlineData(true, "127.0.0.1.site.example", null, 403)]
    [InlineData(true, "localhost:7071", "http://localhost:3000", 403)]
    [InlineData(true, "localhost:7071", "null", 403)]
    [InlineData(false, "cars.example", "https://cars.example", null)]
    [InlineData(false, "cars.example", "https://site.example", 403)]
    public void Only_the_servers_own_page_and_name_are_answered(bool onLoopback, string host, string? origin, int? status)
    {
        var request = new DefaultHttpContext().Request;
        (request.Method, request.Headers.Host, request.Headers.Origin) = ("GET", host, origin);

        Assert.Equal(status, new OriginGuard(onLoopback).Refuse(request)?.Status);
    }

    [Theory]
    [InlineData("true", "localhost:7071", "http://localhost:7071", null)]
    [InlineData("true", "localhost:7071", "http://site.example", 403)]
    [InlineData("true", "site.example:7071", null, 403)]
    [InlineData(null, "cars.example", "https://app.example", null)]
    public void The_Functions_app_is_guarded_where_its_host_asks_for_no_key(string? coreTools, string called, string? origin, int? status)
    {
        var request = new DefaultHttpContext().Request;
        (request.Method, request.Headers.Host, request.Headers.Origin) = ("GET", "localhost:50000", origin);
        request.Headers["X-Forwarded-Host"] = called;
        using var settings = new ConfigurationManager { ["FUNCTIONS_CORETOOLS_ENVIRONMENT"] = coreTools };

        Assert.Equal(status, OriginGuard.ForFunctions(settings)?.Refuse(request)?.Status);
    }

    [Theory]
    [InlineData("POST", "Text/Plain; charset=utf-8", 415)]
    [InlineData("POST", "application/x-www-form-urlencoded", 415)]
    [InlineData("POST", "multipart/form-data; boundary=x", 415)]
    [InlineData("POST", "application/json", null)]
    [InlineData("PUT", "application/x-www-form-urlencoded", null)]
    public void What_a_form_could_send_is_refused(string method, string type, int? status)
    {
        var request = new DefaultHttpContext().Request;
        (request.Method, request.Headers.Host, request.ContentType) = (method, "localhost", type);

        Assert.Equal(status, new OriginGuard(onLoopback: true).Refuse(request)?.Status);
    }
}
