namespace EvScheduling;

/// <summary>Scratch states that the threads of one parallel loop borrow, and that the next loop uses again.</summary>
internal sealed class Lending<T>(Func<T> create)
{
    private readonly List<T> _items = [];
    private int _lent;

    public IReadOnlyList<T> All => _items;

    public T Borrow()
    {
        lock (_items)
        {
            if (_lent == _items.Count)
            {
                _items.Add(create());
            }

            return _items[_lent++];
        }
    }

    /// <summary>Call it once the loop has ended.</summary>
    public void TakeAllBack() => _lent = 0;
}
