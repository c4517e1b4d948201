package strata.dsl.ir;

import java.util.List;

/** What an application applies. */
public sealed interface Head permits Op, Head.Defined, Head.Construct, Head.Is, Head.Select {
    /** A function or constant that the program declares. */
    record Defined(String name, List<Type> typeArguments) implements Head {
        public Defined {
            typeArguments = List.copyOf(typeArguments);
        }
    }

    record Construct(String constructor) implements Head {}

    record Is(String datatype, String constructor) implements Head {
        public String spelling() {
            return datatype + "..is" + constructor;
        }
    }

    /** Reads a field. A checked selector owes the constructor's tester. */
    record Select(String datatype, String constructor, String field, boolean checked) implements Head {
        public String spelling() {
            return datatype + ".." + field + (checked ? "" : "!");
        }

        public Select unchecked() {
            return new Select(datatype, constructor, field, false);
        }
    }
}
