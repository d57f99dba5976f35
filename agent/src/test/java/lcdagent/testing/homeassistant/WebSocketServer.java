package lcdagent.testing.homeassistant;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketServerProtocolHandler;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;

/** Text messages on one path of a loopback port. It is Netty's, so it shares no code with the agent's client. */
@SuppressWarnings("FutureReturnValueIgnored") // A write or a close fails only if the client has gone.
final class WebSocketServer implements AutoCloseable {
    /** One client's connection. Each request joins the server's queue, so all keep their order from any thread. */
    record Socket(Channel channel) {
        void send(String text) {
            channel.eventLoop().execute(() -> channel.writeAndFlush(new TextWebSocketFrame(text)));
        }

        void close() {
            channel.eventLoop().execute(channel::close);
        }

        void onClose(Runnable task) {
            channel.closeFuture().addListener(_ -> task.run());
        }
    }

    private final EventLoopGroup thread = new NioEventLoopGroup(1);
    private final int port;

    /** {@code accept} gets each new connection, and returns what is to get its messages. */
    WebSocketServer(int port, String path, Function<Socket, Consumer<String>> accept) {
        Channel listening = new ServerBootstrap()
                .group(thread)
                .channel(NioServerSocketChannel.class)
                .childHandler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        channel.pipeline()
                                .addLast(
                                        new HttpServerCodec(),
                                        new HttpObjectAggregator(1 << 16),
                                        new WebSocketServerProtocolHandler(path),
                                        new Handler(accept));
                    }
                })
                .bind(InetAddress.getLoopbackAddress(), port)
                .syncUninterruptibly()
                .channel();
        this.port = ((InetSocketAddress) listening.localAddress()).getPort();
    }

    int port() {
        return port;
    }

    @Override
    public void close() {
        thread.shutdownGracefully(0, 5, TimeUnit.SECONDS).syncUninterruptibly();
    }

    private static final class Handler extends SimpleChannelInboundHandler<Object> {
        private final Function<Socket, Consumer<String>> accept;
        private Consumer<String> receiver;

        Handler(Function<Socket, Consumer<String>> accept) {
            this.accept = accept;
        }

        @Override
        public void userEventTriggered(ChannelHandlerContext context, Object event) {
            if (event instanceof WebSocketServerProtocolHandler.HandshakeComplete) {
                receiver = accept.apply(new Socket(context.channel()));
            }
        }

        /** A request gets this far only if it is for another path. */
        @Override
        protected void channelRead0(ChannelHandlerContext context, Object message) {
            if (message instanceof TextWebSocketFrame frame) {
                receiver.accept(frame.text());
            } else if (message instanceof HttpRequest request) {
                context.writeAndFlush(
                                new DefaultFullHttpResponse(request.protocolVersion(), HttpResponseStatus.NOT_FOUND))
                        .addListener(ChannelFutureListener.CLOSE);
            }
        }

        /** The agent resets a connection that it gives up. */
        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            context.close();
        }
    }
}
