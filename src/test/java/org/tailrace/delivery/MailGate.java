package org.tailrace.delivery;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;

/** Stands before a {@link MailServer} and does what large providers do: it asks for a token, puts off and hangs up. */
public final class MailGate implements AutoCloseable {
    /** In place of a command, the moment of connecting. */
    public static final String GREETING = "(greeting)";
    /** In place of a reply: it hangs up, and passes nothing on. */
    public static final String DROP = "(drop)";
    /** In place of a reply: it passes the command on, gives the answer, and then hangs up. */
    public static final String ANSWER_AND_DROP = "(answer and drop)";
    /** In place of a reply: it passes the command on, and hangs up with no answer. */
    public static final String SWALLOW = "(swallow)";

    private final ServerSocket door;
    private final int behind;
    private final List<String> heard = new CopyOnWriteArrayList<>();
    private final Map<String, String> script = new ConcurrentHashMap<>();
    private volatile Predicate<String> signIn = credentials -> true;

    MailGate(int behind) {
        this.behind = behind;
        try {
            door = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        inBackground(this::admit);
    }

    public int port() {
        return door.getLocalPort();
    }

    /** Gives this reply to those uses of a command, such as {@code RCPT} or the final dot, counted from 1. */
    public MailGate answer(String verb, String reply, int... uses) {
        for (int use : uses) {
            script.put(verb + use, reply);
        }
        return this;
    }

    /** Admits only this user, with a token that passes. */
    public void requireToken(String user, Predicate<String> isGood) {
        String start = "user=" + user + "\1auth=Bearer ";
        signIn = credentials -> credentials.startsWith(start)
                && isGood.test(credentials.substring(start.length()).replace("\1\1", ""));
    }

    public List<String> heard(String verb) {
        return heard.stream().filter(line -> line.startsWith(verb)).toList();
    }

    private void admit() {
        try {
            while (true) {
                Socket client = door.accept();
                inBackground(() -> talk(client));
            }
        } catch (IOException closed) {
            // The test is over.
        }
    }

    private void talk(Socket socket) {
        try (Socket client = socket;
                Socket server = new Socket(InetAddress.getLoopbackAddress(), behind)) {
            BufferedReader commands = reader(client);
            BufferedReader replies = reader(server);
            String greeting = replies.readLine();
            StringBuilder message = new StringBuilder();
            String line = GREETING;
            while (line != null && !line.equals("QUIT")) {
                String verb = line.split(" ", 2)[0];
                heard.add(line);
                String planned = script.getOrDefault(verb + heard(verb).size(), "");
                if (planned.equals(DROP)) {
                    return;
                }
                String reply;
                if (planned.matches("\\d.*")) {
                    reply = planned.replace("{command}", line);
                } else {
                    reply = switch (verb) {
                        case GREETING -> greeting;
                        case "EHLO" -> "250-gate\r\n250 AUTH PLAIN XOAUTH2";
                        case "AUTH" -> signIn.test(credentials(line)) ? "235 Welcome" : "535 5.7.3 Not you";
                        // The server sees a message only once the gate lets it through.
                        case "DATA" -> "354 Go on";
                        case "." -> {
                            ask(server, replies, "DATA");
                            yield ask(server, replies, message + ".");
                        }
                        default -> ask(server, replies, line);
                    };
                }
                if (!planned.equals(SWALLOW)) {
                    write(client, reply);
                }
                if (reply.startsWith("421") || planned.equals(SWALLOW) || planned.equals(ANSWER_AND_DROP)) {
                    return;
                }
                line = reply.startsWith("354") ? readUpToTheDot(commands, message) : commands.readLine();
            }
        } catch (IOException gone) {
            // A client may be killed at any moment.
        }
    }

    private static String readUpToTheDot(BufferedReader commands, StringBuilder message) throws IOException {
        message.setLength(0);
        String line = commands.readLine();
        for (; line != null && !line.equals("."); line = commands.readLine()) {
            message.append(line).append("\r\n");
        }
        return line;
    }

    private static String credentials(String auth) {
        return new String(Base64.getDecoder().decode(auth.substring(auth.lastIndexOf(' ') + 1)), ISO_8859_1);
    }

    private static String ask(Socket server, BufferedReader replies, String command) throws IOException {
        write(server, command);
        String reply = replies.readLine();
        if (reply == null) {
            throw new IOException("The server has hung up");
        }
        return reply;
    }

    private static void write(Socket socket, String line) throws IOException {
        socket.getOutputStream().write((line + "\r\n").getBytes(ISO_8859_1));
    }

    private static BufferedReader reader(Socket socket) throws IOException {
        return new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));
    }

    private static void inBackground(Runnable work) {
        Thread thread = new Thread(work, "mail gate");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() {
        try {
            door.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
