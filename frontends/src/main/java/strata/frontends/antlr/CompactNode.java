package strata.frontends.antlr;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTree;
import org.jspecify.annotations.Nullable;

/** A node of a syntax tree in half the usual space. Most are levels of precedence, with one child. */
public class CompactNode extends ParserRuleContext {
    public CompactNode() {}

    public CompactNode(@Nullable ParserRuleContext parent, int invokingState) {
        super(parent, invokingState);
    }

    @Override
    public <T extends ParseTree> T addAnyChild(T child) {
        if (children == null) {
            children = List.of(child);
        } else if (children instanceof ArrayList) {
            children.add(child);
        } else {
            ParseTree first = children.getFirst();
            children = new ArrayList<>(4);
            children.add(first);
            children.add(child);
        }
        return child;
    }

    @Override
    public void removeLastChild() {
        if (children instanceof ArrayList) {
            children.removeLast();
        } else {
            children = null;
        }
    }

    @Override
    public <T extends ParseTree> @Nullable T getChild(Class<? extends T> type, int position) {
        int left = position;
        for (int i = 0; i < getChildCount(); i++) {
            ParseTree child = children.get(i);
            if (type.isInstance(child) && left-- == 0) {
                return type.cast(child);
            }
        }
        return null;
    }
}
