// Answers each line "decode PAGE BYTES" or "encode PAGE UTF16BE" with the converted text, all in hexadecimal.
// Whatever has no conversion becomes a question mark: there is no best fit.

using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;

Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
var encodings = new Dictionary<int, Encoding>();
using var input = new StreamReader(Console.OpenStandardInput());
using var output = new StreamWriter(Console.OpenStandardOutput());

while (input.ReadLine()?.Split(' ') is [var direction, var number, var digits])
{
    var page = int.Parse(number);
    if (!encodings.TryGetValue(page, out var encoding))
    {
        encoding = Encoding.GetEncoding(page, EncoderFallback.ReplacementFallback, DecoderFallback.ReplacementFallback);
        encodings[page] = encoding;
    }
    var bytes = Convert.FromHexString(digits);
    output.WriteLine(direction == "decode"
        ? string.Concat(encoding.GetChars(bytes).Select(unit => ((int)unit).ToString("X4")))
        : Convert.ToHexString(encoding.GetBytes(bytes.Chunk(2).Select(pair => (char)(pair[0] << 8 | pair[1])).ToArray())));
}
