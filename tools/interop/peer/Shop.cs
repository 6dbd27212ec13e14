// The .NET side of shop.ts. The two files declare the same types, and build the same values.
using System;
using System.Collections.Generic;
using System.Runtime.Serialization;
using System.Text.Json.Serialization;

namespace Shop
{
    public enum Colour { Red, DarkGreen, [EnumMember(Value = "sky-blue"), JsonStringEnumMemberName("sky-blue")] Blue = 7 }

    [Flags]
    public enum Access { None = 0, Read = 1, Write = 2, ReadWrite = 3, Run = 4 }

    [JsonDerivedType(typeof(Dog), "dog"), JsonDerivedType(typeof(Cat), 2)]
    public class Animal { public string Name; }

    public class Dog : Animal
    {
        public class Tag { public int TagID; }

        public Tag Collar;
        public bool Barks;
    }

    public class Cat : Animal { public int Lives; }

    public class Box<T> { public T Content; }

    public class Kennel
    {
        public string URLValue;
        public List<Animal> Animals;
        public List<Animal> SameAnimals;
        public Animal Favourite;
        public Dictionary<string, Animal> ByName;
        public Dictionary<int, List<Colour?>> Coats;
        public HashSet<string> Tags;
        public byte[] Photo;
        public Box<Dog> Crate;
        public DateTime Opened;
    }

    public class Pets { public List<Animal> Animals; public Dog Guard; public Dictionary<string, int> Ages; }

    public class Person
    {
        public string Name;
        public Person Partner;
        public List<Person> Friends;
    }

    public class Bag { public List<object> Items; }

    public class Scalars
    {
        public string Text;
        public long Big;
        public decimal Price;
        public List<double> Doubles;
        public Guid Id;
        public List<DateTime> Dates;
        public List<DateTimeOffset> Offsets;
        public List<TimeSpan> Spans;
        public List<Colour> Colours;
        public List<Access> Rights;
        public int? Nothing;
    }

    public class Keys
    {
        public Dictionary<Colour, int> Colours;
        public Dictionary<Access, int> Rights;
        public Dictionary<bool, int> Booleans;
        public Dictionary<double, int> Doubles;
        public Dictionary<decimal, int> Prices;
        public Dictionary<long, int> Longs;
        public Dictionary<ulong, int> Unsigned;
        public Dictionary<Guid, int> Ids;
        public Dictionary<DateTime, int> Dates;
        public Dictionary<DateTimeOffset, int> Offsets;
        public Dictionary<TimeSpan, int> Spans;
    }

    public class Grids { public int[,] Square; public int[,,] Cube; public List<int>[,] Lists; }

    public static class Samples
    {
        static readonly DateTime Noon = new DateTime(2031, 3, 4, 12, 6, 7, 120, DateTimeKind.Utc);

        public static readonly Type[] KnownTypes = { typeof(Dog), typeof(Cat), typeof(Animal), typeof(Dog.Tag) };

        static Dog Rex() => new Dog { Name = "Rex", Barks = true, Collar = new Dog.Tag { TagID = 7 } };

        static Cat Tom() => new Cat { Name = "Tom", Lives = 9 };

        public static object Kennel()
        {
            var rex = Rex();
            var animals = new List<Animal> { rex, Tom(), new Animal { Name = "Eel" }, null };
            return new Kennel
            {
                URLValue = "a/b",
                Animals = animals,
                SameAnimals = animals,
                Favourite = rex,
                ByName = new Dictionary<string, Animal> { ["TopDog"] = rex },
                Coats = new Dictionary<int, List<Colour?>>
                {
                    [30] = new List<Colour?> { Colour.Blue, null },
                    [4] = new List<Colour?>(),
                },
                Tags = new HashSet<string> { "quiet" },
                Photo = new byte[] { 0, 255, 254 },
                Crate = new Box<Dog> { Content = rex },
                Opened = Noon,
            };
        }

        public static object Pets() => new Pets
        {
            Animals = new List<Animal> { Tom(), new Animal { Name = "Eel" } },
            Guard = Rex(),
            Ages = new Dictionary<string, int> { ["Tom"] = 3 },
        };

        public static object People()
        {
            var a = new Person { Name = "a" };
            var b = new Person { Name = "b", Partner = a };
            a.Partner = b;
            a.Friends = new List<Person> { b, a };
            b.Friends = new List<Person>();
            return a;
        }

        public static object Bag() => new Bag
        {
            Items = new List<object>
            {
                Rex(), 1L, 1.0, "x", true, null, new byte[] { 1 },
                new Dog[] { Rex() },
                new List<object> { Tom() },
                new Dictionary<string, object> { ["cat"] = Tom() },
                new Box<Dog> { Content = Rex() },
            },
        };

        public static object PetBag() => new Bag { Items = new List<object> { Rex(), Tom(), "x", true, null } };

        public static object Scalars() => new Scalars
        {
            Text = "</a> 'q' \"\\ \b\f\n\r\t\u0001\u001f\u007f \u0085\u2028\u2029 \u00e9\uffff \ud83d\ude00",
            Big = long.MinValue,
            Price = 2.50m,
            Doubles = new List<double> { 0, 1, -1.5, 0.1 + 0.2, 1e14, 1e15, 1e21, 1e-4, 1e-5, double.MaxValue },
            Id = new Guid("0f8fad5b-d9cb-469f-a165-70867728950e"),
            Dates = new List<DateTime> { Noon, Noon.ToLocalTime(), new DateTime(1969, 12, 31, 0, 0, 0, DateTimeKind.Utc) },
            Offsets = new List<DateTimeOffset>
            {
                new DateTimeOffset(Noon).ToOffset(TimeSpan.FromMinutes(-210)),
                new DateTimeOffset(Noon),
            },
            Spans = new List<TimeSpan>
            {
                TimeSpan.Zero, TimeSpan.FromDays(2), new TimeSpan(1, 2, 3, 4, 500), new TimeSpan(-1),
                TimeSpan.FromMinutes(90), TimeSpan.MaxValue, TimeSpan.MinValue,
            },
            Colours = new List<Colour> { Colour.Red, Colour.DarkGreen, Colour.Blue, (Colour)42 },
            Rights = new List<Access> { Access.None, Access.Read | Access.Run, (Access)7, (Access)9 },
        };

        public static object Ticks() => new List<DateTime>
        {
            Noon.AddTicks(34567),
            Noon.AddTicks(34567).ToLocalTime(),
            DateTime.MinValue,
            DateTime.MaxValue,
        };

        static Dictionary<K, int> Numbered<K>(params K[] keys)
        {
            var dictionary = new Dictionary<K, int>();
            foreach (var key in keys) dictionary.Add(key, dictionary.Count);
            return dictionary;
        }

        public static object Keys() => new Keys
        {
            Colours = Numbered(Colour.DarkGreen, Colour.Blue, (Colour)42),
            Rights = Numbered(Access.None, Access.Read | Access.Run, (Access)9),
            Booleans = Numbered(true, false),
            Doubles = Numbered(2.5, 1, 1e21, 1e-5),
            Prices = Numbered(2.50m, 5m),
            Longs = Numbered(long.MinValue, 7),
            Unsigned = Numbered(ulong.MaxValue),
            Ids = Numbered(new Guid("0f8fad5b-d9cb-469f-a165-70867728950e")),
            Dates = Numbered(Noon, Noon.AddDays(1).ToLocalTime()),
            Offsets = Numbered(new DateTimeOffset(Noon).ToOffset(TimeSpan.FromMinutes(-210))),
            Spans = Numbered(new TimeSpan(1, 2, 3, 4, 500), new TimeSpan(-1)),
        };

        public static object Grids() => new Grids
        {
            Square = new[,] { { 1, 2 }, { 3, 4 } },
            Cube = new[,,] { { { 1 }, { 2 } } },
            Lists = new[,] { { new List<int> { 1 } } },
        };

        public static object NotFinite() => new List<double> { double.NaN, double.PositiveInfinity, double.NegativeInfinity };
    }
}
