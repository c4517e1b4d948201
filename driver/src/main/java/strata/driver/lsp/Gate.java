package strata.driver.lsp;

import static java.util.Objects.requireNonNull;

import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.NotificationMessage;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.jspecify.annotations.Nullable;

/** Lets messages through between `initialize` and `shutdown`. Outside that, a request gets an error and a notification is dropped. */
final class Gate {
    private enum Phase {
        NEW,
        SERVING,
        SHUT_DOWN
    }

    private Phase phase = Phase.NEW;
    private @Nullable MessageConsumer replies;

    /** LSP4J passes both directions through this, the outgoing one first. */
    MessageConsumer wrap(MessageConsumer next) {
        if (next instanceof RemoteEndpoint) {
            return message -> receive(message, next);
        }
        replies = next;
        return next;
    }

    private void receive(Message message, MessageConsumer server) {
        if (message instanceof RequestMessage request) {
            if (phase != (request.getMethod().equals("initialize") ? Phase.NEW : Phase.SERVING)) {
                refuse(request);
                return;
            }
            phase = request.getMethod().equals("shutdown") ? Phase.SHUT_DOWN : Phase.SERVING;
        }
        if (phase == Phase.SERVING
                || !(message instanceof NotificationMessage notice)
                || notice.getMethod().equals("exit")) {
            server.consume(message);
        }
    }

    private void refuse(RequestMessage request) {
        ResponseMessage reply = new ResponseMessage();
        reply.setRawId(request.getRawId());
        reply.setError(
                switch (phase) {
                    case NEW ->
                        new ResponseError(ResponseErrorCode.ServerNotInitialized, "`initialize` must come first", null);
                    case SERVING ->
                        new ResponseError(ResponseErrorCode.InvalidRequest, "the server is initialized already", null);
                    case SHUT_DOWN ->
                        new ResponseError(ResponseErrorCode.InvalidRequest, "the server has been shut down", null);
                });
        requireNonNull(replies).consume(reply);
    }
}
