using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace Planwright.Gateway.Reports;

/// <summary>
/// Markup. It is made only from an interpolated string, whose holes are escaped, so users' text cannot become part of
/// it.
/// </summary>
internal readonly struct Html
{
    private readonly string? markup;

    private Html(string markup) => this.markup = markup;

    public static Html None => default;

    public static Html Of(Builder builder) => new(builder.ToString());

    public static Html If(bool shown, Html markup) => shown ? markup : None;

    public override string ToString() => markup ?? "";

    [InterpolatedStringHandler]
    internal readonly struct Builder(int literalLength, int formattedCount)
    {
        private readonly StringBuilder text = new(literalLength + 16 * formattedCount);

        public void AppendLiteral(string markup) => text.Append(markup);

        // An attribute keeps its text exactly, since a form sends it back as a name.
        public void AppendFormatted(string? plain) =>
            text.Append(
                WebUtility.HtmlEncode(
                    plain is null || Ascii.IsValid(plain) || IsInAttribute() ? plain : BidirectionalText.Isolated(plain)
                )
            );

        public void AppendFormatted(int number) => text.Append(number);

        public void AppendFormatted(Html markup) => text.Append(markup.ToString());

        public void AppendFormatted(IEnumerable<Html> markup) => text.AppendJoin('\n', markup);

        public override string ToString() => text.ToString();

        private bool IsInAttribute()
        {
            var at = text.Length - 1;
            while (at > 0 && text[at] is not ('"' or '<' or '>'))
            {
                at--;
            }

            return at > 0 && text[at] == '"' && text[at - 1] == '=';
        }
    }
}
