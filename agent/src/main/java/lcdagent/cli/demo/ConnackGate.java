package lcdagent.cli.demo;

import io.moquette.broker.Server;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SingleThreadEventLoop;
import io.netty.util.concurrent.EventExecutor;
import java.lang.reflect.Field;
import java.util.concurrent.TimeUnit;

/**
 * Closes a race in Moquette 0.17. It sends CONNACK from one thread, and only then arranges to mark the client as
 * connected. If that thread is preempted in between, it hangs up on a prompt SUBSCRIBE. So from its CONNACK on, nothing
 * is read from a client until the mark is set.
 */
final class ConnackGate extends ChannelOutboundHandlerAdapter {
    /** The handler that Moquette adds right after setting the mark. */
    private static final String MARK = "inflightResender";

    /** Moquette offers no way to its channels, so this goes through two private fields. */
    static void install(Server server) {
        for (EventExecutor executor : (EventLoopGroup) field(field(server, "acceptor"), "bossGroup")) {
            SingleThreadEventLoop loop = (SingleThreadEventLoop) executor;
            loop.submit(() -> loop.registeredChannelsIterator()
                            .forEachRemaining(listener -> listener.pipeline().addFirst(new Accepting())))
                    .syncUninterruptibly();
        }
    }

    private static Object field(Object owner, String name) {
        try {
            Field field = owner.getClass().getDeclaredField(name);
            field.setAccessible(true);
            return field.get(owner);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This is not the Moquette that the demo was written for", e);
        }
    }

    private static final class Accepting extends ChannelInboundHandlerAdapter {
        @Override
        public void channelRead(ChannelHandlerContext context, Object client) {
            ((Channel) client).pipeline().addFirst(new ConnackGate());
            context.fireChannelRead(client);
        }
    }

    /** A broker's first packet is its CONNACK. */
    @Override
    public void write(ChannelHandlerContext context, Object packet, ChannelPromise promise) throws Exception {
        super.write(context, packet, promise);
        context.pipeline().remove(this);
        readOnceMarked(context.channel());
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The retry cannot fail.
    private static void readOnceMarked(Channel client) {
        boolean marked = client.pipeline().get(MARK) != null;
        client.config().setAutoRead(marked);
        if (!marked && client.isOpen()) {
            client.eventLoop().schedule(() -> readOnceMarked(client), 1, TimeUnit.MILLISECONDS);
        }
    }
}
