package io.mailyard.tests.rig;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Record;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

/** The only DNS server that the installations know. It speaks UDP on loopback and forwards nothing. */
public final class DnsServer {
    public static final DnsServer INSTANCE = new DnsServer();

    private final List<Record> records = new CopyOnWriteArrayList<>();
    private final Set<String> silent = ConcurrentHashMap.newKeySet();
    private final DatagramSocket socket;

    private DnsServer() {
        try {
            socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Thread thread = new Thread(this::serve, "dns");
        thread.setDaemon(true);
        thread.start();
    }

    public String address() {
        return "127.0.0.1:" + socket.getLocalPort();
    }

    /** The data is as a zone file has it. */
    public void publish(String name, String type, String data) {
        try {
            records.add(
                    Record.fromString(Name.fromString(name + "."), Type.value(type), DClass.IN, 0, data, Name.root));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A TXT value as a zone file has it: quoted strings of at most 255 characters (RFC 1035 section 3.3). */
    public static String strings(String value) {
        return value.replaceAll(".{1,255}", "\"$0\" ").strip();
    }

    /** Questions about the domain and its subdomains get no answer at all. */
    public void silence(String domain) {
        silent.add(domain + ".");
    }

    private void serve() {
        while (!socket.isClosed()) {
            try {
                var packet = new DatagramPacket(new byte[4096], 4096);
                socket.receive(packet);
                var query = new Message(packet.getData());
                if (silent.stream().noneMatch(query.getQuestion().getName().toString()::endsWith)) {
                    byte[] answer = answer(query).toWire();
                    socket.send(new DatagramPacket(answer, answer.length, packet.getSocketAddress()));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private Message answer(Message query) {
        Record question = query.getQuestion();
        var answer = new Message(query.getHeader().getID());
        answer.getHeader().setFlag(Flags.QR);
        answer.getHeader().setFlag(Flags.RA);
        answer.addRecord(question, Section.QUESTION);
        var named = records.stream()
                .filter(record -> record.getName().equals(question.getName()))
                .toList();
        answer.getHeader().setRcode(named.isEmpty() ? Rcode.NXDOMAIN : Rcode.NOERROR);
        named.stream()
                .filter(record -> record.getType() == question.getType())
                .forEach(record -> answer.addRecord(record, Section.ANSWER));
        return answer;
    }
}
