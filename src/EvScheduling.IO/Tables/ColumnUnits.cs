namespace EvScheduling.IO;

/// <summary>Settles the unit in which a file writes a column. One that cannot be converted is refused.</summary>
internal static class ColumnUnits
{
    private const decimal CentsPerUnit = 100;

    /// <summary>The unit from which a column's values must be converted, or null if they need not be.</summary>
    public static Unit? ToConvert(Source source, Column column, Heading heading)
    {
        if (column.Unit is not { } own)
        {
            return null;
        }

        string header = Source.Quote(heading.Text);
        if (heading.SaysMilli)
        {
            throw source.Error($"the unit of {header} may mean milli or mega; write MW or MWh, or convert the values");
        }

        bool isPrice = own.Dimension == Dimension.Price;
        var stated = heading.UnitFor(own.Dimension);
        var expected = isPrice ? Dimension.Energy : own.Dimension;
        if (stated is not null && stated.Dimension != expected && !column.Takes(stated))
        {
            throw source.Error($"the column {header} is in {stated.Symbol}, but would be read as {column.Name}");
        }

        var written = isPrice ? UnitOfPrice(source, heading, stated) : stated;
        if (written is not null && written.Size != own.Size)
        {
            source.Warnings.Note(
                $"The values of {header} were converted from {written.Symbol} to {(written.Dimension == own.Dimension ? own : Unit.Kwh).Symbol}."
            );
            return written;
        }

        bool isSettled = stated is not null || (isPrice && source.Options.PriceUnit is not null);
        if (!isSettled && heading.HasBrackets)
        {
            source.Warnings.Note($"The header {header} names no unit that is known, and was read as {own.Symbol}.");
        }

        return null;
    }

    private static Unit UnitOfPrice(Source source, Heading heading, Unit? stated)
    {
        var chosen = source.Options.PriceUnit switch
        {
            PriceUnit.Kwh => Unit.Kwh,
            PriceUnit.Mwh => Unit.Mwh,
            _ => null,
        };
        if (stated is not null && chosen is not null && stated != chosen)
        {
            throw source.Error(
                $"the column {Source.Quote(heading.Text)} is per {stated.Symbol}, "
                    + $"but PriceUnit (--price-unit) says {chosen.Symbol}"
            );
        }

        var energy = stated ?? chosen ?? Unit.Kwh;
        return heading.SaysCents
            ? new Unit($"cents per {energy.Symbol}", Dimension.Price, 1 / CentsPerUnit / energy.Size)
            : new Unit($"money per {energy.Symbol}", Dimension.Price, 1 / energy.Size);
    }
}
