package io.mailyard.mailports.proxy;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.net.InetAddress;
import java.net.ProtocolException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes the PROXY header off a connection, and steps aside. Vert.x's own support would believe anybody. */
@SuppressWarnings("FutureReturnValueIgnored") // A farewell that cannot be written still ends in a close.
public final class ProxyDecoder extends ByteToMessageDecoder {
    /** What the line begins with that ends a connection, in the port's protocol. The reason follows. */
    public record Farewells(String tooSlow, String malformed) {}

    private final Farewells farewells;
    private final Proxies proxies;
    private final ProxyHeader header;
    private final Consumer<InetAddress> onClient;
    private @Nullable Future<?> deadline;
    private boolean refused;

    public ProxyDecoder(Proxies proxies, InetAddress proxy, Farewells farewells, Consumer<InetAddress> onClient) {
        this.farewells = farewells;
        this.proxies = proxies;
        this.header = new ProxyHeader(proxy);
        this.onClient = onClient;
    }

    @Override
    public void handlerAdded(ChannelHandlerContext channel) {
        Runnable giveUp = () -> refuse(channel, farewells.tooSlow() + proxies.tooSlow());
        deadline = channel.executor().schedule(giveUp, proxies.timeout().toMillis(), MILLISECONDS);
    }

    @Override
    protected void handlerRemoved0(ChannelHandlerContext channel) {
        if (deadline != null) {
            deadline.cancel(false);
        }
    }

    /** Netty calls this again for as long as bytes are left, and after the removal hands them to the next handler. */
    @Override
    protected void decode(ChannelHandlerContext channel, ByteBuf in, List<Object> out) {
        if (refused) {
            in.skipBytes(in.readableBytes());
            return;
        }
        try {
            Optional<InetAddress> client = header.read(in.readByte());
            if (client.isPresent()) {
                onClient.accept(client.get());
                channel.pipeline().remove(this);
            }
        } catch (ProtocolException e) {
            refuse(channel, farewells.malformed() + proxies.refusal(e));
        }
    }

    private void refuse(ChannelHandlerContext channel, String line) {
        refused = true;
        channel.writeAndFlush(Unpooled.copiedBuffer(line + "\r\n", US_ASCII)).addListener(ChannelFutureListener.CLOSE);
    }
}
