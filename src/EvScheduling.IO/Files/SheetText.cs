using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;

namespace EvScheduling.IO;

/// <summary>Writes a sheet as CSV, with each typed value in a spelling that can be read in only one way.</summary>
internal static partial class SheetText
{
    private const double FullPercent = 100;

    // A time with no date is stored on the day before a workbook's first, which is in 1900 or in 1904.
    private const int LastYearOfBareTimes = 1904;

    public static byte[] Of(Source source, IExcelDataReader sheet, long mostBytes)
    {
        string name = $"the sheet {Source.Quote(sheet.Name)}";
        long cells = (long)sheet.RowCount * sheet.FieldCount;
        bool isTooLarge = sheet.RowCount > Limits.MostSheetRows || sheet.FieldCount > Limits.MostSheetColumns;
        if (isTooLarge || cells > Limits.MostSheetCells)
        {
            throw source.Error(
                $"{name} spans {sheet.RowCount} rows and {sheet.FieldCount} columns, but the limit is "
                    + $"{Limits.MostSheetRows} rows, {Limits.MostSheetColumns} columns and {Limits.MostSheetCells} "
                    + "cells; delete stray cells, or save it as CSV"
            );
        }

        using var text = new MemoryStream();
        while (sheet.Read())
        {
            source.Cancellation.ThrowIfCancellationRequested();
            for (int column = 0; column < sheet.FieldCount; column++)
            {
                if (column > 0)
                {
                    text.WriteByte((byte)',');
                }

                text.Write(Encoding.UTF8.GetBytes(CellOf(sheet, column)));
                if (text.Length > mostBytes)
                {
                    throw source.Error($"{name} holds more than the limit of {mostBytes / Limits.Mebibyte} MiB");
                }
            }

            text.WriteByte((byte)'\n');
        }

        return text.ToArray();
    }

    private static string CellOf(IExcelDataReader sheet, int column) =>
        sheet.GetValue(column) switch
        {
            null => "",
            double number => NumberOf(number, sheet.GetNumberFormatString(column)),
            int number => NumberOf(number, sheet.GetNumberFormatString(column)),
            DateTime time => TimeOf(time),
            TimeSpan span => span.ToString("c", CultureInfo.InvariantCulture),
            var other => Quoted(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
        };

    // Line breaks go, so that the line in an error is the row of the sheet.
    public static string Quoted(string text) => $"\"{text.ReplaceLineEndings(" ").Replace("\"", "\"\"")}\"";

    private static string NumberOf(double number, string? format)
    {
        bool isPercent = format is not null && format.Contains('%') && Literal().Replace(format, "").Contains('%');
        string text = isPercent
            ? (number * FullPercent).ToString("G15", CultureInfo.InvariantCulture)
            : number.ToString(CultureInfo.InvariantCulture);

        return NumberText.Unmistakable(text) + (isPercent ? "%" : "");
    }

    private static string TimeOf(DateTime time)
    {
        string format = time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF";
        return time.ToString(time.Year <= LastYearOfBareTimes ? "HH:mm:ss.FFF" : format, CultureInfo.InvariantCulture);
    }

    // In a number format, a per cent sign that is quoted or escaped is only shown, and scales nothing.
    [GeneratedRegex(@"""[^""]*""|[\\_*].")]
    private static partial Regex Literal();
}
