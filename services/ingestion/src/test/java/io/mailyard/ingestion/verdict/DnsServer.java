package io.mailyard.ingestion.verdict;

import io.mailyard.dns.Dns;
import io.mailyard.dns.DnsResolver;
import io.mailyard.dns.DnsSettings;
import io.mailyard.senders.lookup.Resolver;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Record;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

/** A DNS server on a loopback UDP port. */
final class DnsServer implements AutoCloseable {
    private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
    private final List<Record> records = new CopyOnWriteArrayList<>();
    final List<String> asked = new CopyOnWriteArrayList<>();
    volatile boolean silent;
    volatile int rcode = Rcode.NOERROR;

    DnsServer() throws IOException {
        new Thread(this::serve, "test-dns").start();
    }

    /** The data is written as in a zone file. */
    void add(String name, String type, String data) throws IOException {
        records.add(
                Record.fromString(Name.fromString(name, Name.root), Type.value(type), DClass.IN, 0, data, Name.root));
    }

    /** It would wait for a minute, so that the time for the whole mail is what ends a wait. */
    Resolver resolver() {
        InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), socket.getLocalPort());
        return new DnsResolver(new Dns(new DnsSettings(List.of(address), Duration.ofMinutes(1))));
    }

    @Override
    public void close() {
        socket.close();
    }

    private void serve() {
        try {
            while (true) {
                DatagramPacket packet = new DatagramPacket(new byte[1_500], 1_500);
                socket.receive(packet);
                Message query = new Message(packet.getData());
                asked.add(query.getQuestion().getName().toString(true));
                if (!silent) {
                    packet.setData(answer(query).toWire());
                    socket.send(packet);
                }
            }
        } catch (IOException e) {
            if (!socket.isClosed()) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private Message answer(Message query) {
        Record question = query.getQuestion();
        Message reply = new Message(query.getHeader().getID());
        reply.getHeader().setFlag(Flags.QR);
        reply.getHeader().setRcode(rcode);
        reply.addRecord(question, Section.QUESTION);
        records.stream()
                .filter(record -> record.getName().equals(question.getName()) && record.getType() == question.getType())
                .forEach(record -> reply.addRecord(record, Section.ANSWER));
        return reply;
    }
}
