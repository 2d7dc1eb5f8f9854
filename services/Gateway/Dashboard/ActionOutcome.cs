using System.Buffers.Text;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;
using Planwright.Contracts;
using Planwright.Gateway.Dashboard.Parts;
using Planwright.Gateway.Reports;

namespace Planwright.Gateway.Dashboard;

/// <summary>
/// The answer to a form: what came of it, in a sentence, and the page that says so. The handler words it from what
/// happened, since a form cannot know that beforehand. A refusal is thrown instead, and the form keeps its entries.
/// </summary>
internal sealed record ActionOutcome(
    [property: JsonPropertyName("tone")] string Tone,
    [property: JsonPropertyName("text")] string Text
) : IResult
{
    /// <summary>It travels with the redirect, so the Gateway keeps no state for a browser.</summary>
    private const string Cookie = "planwright-outcome";

    /// <summary>The script sends it when it fetches a page unasked. That must not use the outcome up.</summary>
    private const string RefreshHeader = "Planwright-Refresh";

    /// <summary>In letters, so that any text fits into a cookie.</summary>
    private const int LongestText = 400;

    /// <summary>The page to go on to; if null, the one that the form was on.</summary>
    [JsonIgnore]
    public string? Address { get; init; }

    public static ActionOutcome Done(string text) => new("good", text);

    /// <summary>For an action that was taken, but did not have the effect that was meant.</summary>
    public static ActionOutcome NotDone(string text) => new("warn", text);

    /// <summary>The outcome that led to this page, if any. It is shown once.</summary>
    public static Html Take(HttpContext http)
    {
        if (http.Request.Headers.ContainsKey(RefreshHeader) || http.Request.Cookies[Cookie] is not { } packed)
        {
            return Html.None;
        }

        http.Response.Cookies.Delete(Cookie);
        return Unpack(packed) is { } outcome ? Ui.Notice(outcome.Tone, Ui.Text(outcome.Text)) : Html.None;
    }

    public ActionOutcome At(string address) => this with { Address = address };

    public Task ExecuteAsync(HttpContext httpContext)
    {
        var brief = Text.Length > LongestText ? this with { Text = $"{Text[..LongestText]}..." } : this;
        var options = new CookieOptions
        {
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
            MaxAge = TimeSpan.FromMinutes(1),
        };
        var packed = Base64Url.EncodeToString(Encoding.UTF8.GetBytes(Json.Write(brief)));
        httpContext.Response.Cookies.Append(Cookie, packed, options);
        return Links.GoTo(Address ?? Links.Referrer(httpContext.Request)).ExecuteAsync(httpContext);
    }

    private static ActionOutcome? Unpack(string packed)
    {
        try
        {
            return Json.Read<ActionOutcome>(Encoding.UTF8.GetString(Base64Url.DecodeFromChars(packed)));
        }
        catch (Exception error) when (error is FormatException or JsonException)
        {
            return null;
        }
    }
}
