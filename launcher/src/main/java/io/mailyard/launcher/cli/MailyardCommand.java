package io.mailyard.launcher.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.launcher.failure.LaunchException;
import io.mailyard.launcher.failure.UsageException;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line. It turns every failure into one message and an exit status. */
@Command(
        name = "mailyard",
        description = "Self-hosted email for AI agents and automated tests.",
        synopsisSubcommandLabel = "COMMAND",
        commandListHeading = "%nCommands:%n",
        footer = {
            "",
            "Run mailyard COMMAND --help for the options of a command.",
            "Exit status: 0 done, 1 failed, 2 a wrong command line, 3 no server, 4 the server refused."
        })
public final class MailyardCommand {
    private static final int HELP_WIDTH = 100;
    private static final Map<String, String> OTHER_TOOLS_WORDS = Map.of("start", "up", "run", "up", "down", "stop");

    /** Every command has it. */
    static final class HelpOption {
        @Option(
                names = {"-h", "--help"},
                usageHelp = true,
                description = "Show this help.")
        boolean help;
    }

    static final class LongHelpOption {
        @Option(names = "--help", usageHelp = true, description = "Show this help.")
        boolean help;
    }

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private MailyardCommand() {}

    public static int run(Invocation invocation, String... arguments) {
        CommandLine commands = commands(invocation);
        if (arguments.length == 0) {
            commands.usage(commands.getErr());
            return UsageException.EXIT_STATUS;
        }
        int status = commands.execute(arguments);
        if (status == 0 && invocation.out().checkError()) {
            invocation.err().println("Cannot write to the standard output.");
            return 1;
        }
        return status;
    }

    static CommandLine commands(Invocation invocation) {
        CommandLine commands = new CommandLine(new MailyardCommand())
                .addSubcommand(new UpCommand(invocation))
                .addSubcommand(new StatusCommand(invocation))
                .addSubcommand(new StopCommand(invocation))
                .addSubcommand(new LoginLinkCommand(invocation))
                .addSubcommand(new InboxCommand(invocation))
                .addSubcommand(new WaitCommand(invocation))
                .addSubcommand(new SendmailCommand(invocation))
                .addSubcommand(new ExportCommand(invocation))
                .addSubcommand(new ImportCommand(invocation))
                .addSubcommand(new PrepareCommand(invocation))
                .addSubcommand(new BenchCommand());
        for (CommandLine command : commands.getSubcommands().values()) {
            // Sendmail has an -h of its own, with which it must still send.
            command.addMixin(
                    "help", command.getCommandName().equals("sendmail") ? new LongHelpOption() : new HelpOption());
            command.getCommandSpec().usageMessage().sortOptions(false);
        }
        commands.addMixin("help", new HelpOption()).addSubcommand(new HelpCommand());
        commands.getCommandSpec()
                .version("mailyard "
                        + Objects.requireNonNullElse(
                                MailyardCommand.class.getPackage().getImplementationVersion(), "unknown"));
        return commands.setOut(new PrintWriter(invocation.out(), true, UTF_8))
                .setErr(new PrintWriter(invocation.err(), true, UTF_8))
                // "--from @shop.example" is a sender, not a file of arguments.
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setInterpolateVariables(false)
                .setUsageHelpWidth(HELP_WIDTH)
                .setParameterExceptionHandler((mistake, given) -> report(mistake))
                .setExecutionExceptionHandler(MailyardCommand::report);
    }

    private static int report(ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        String problem = String.valueOf(mistake.getMessage());
        if (mistake instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String kind = unmatched.isUnknownOption() ? "option" : command.getParent() == null ? "command" : "argument";
            String word = unmatched.getUnmatched().get(0);
            problem = "Unknown " + kind + " '" + word + "'" + hint(unmatched, word);
        }
        return reportMisuse(command, problem);
    }

    private static String hint(UnmatchedArgumentException mistake, String word) {
        boolean beforeCommand = mistake.getCommandLine().getParent() == null;
        if (beforeCommand && mistake.isUnknownOption()) {
            return " (the options of a command come after its name)";
        }
        String meant = beforeCommand && OTHER_TOOLS_WORDS.containsKey(word)
                ? OTHER_TOOLS_WORDS.get(word)
                : mistake.getSuggestions().stream().findFirst().orElse(null);
        return meant == null ? "" : " (did you mean " + meant + "?)";
    }

    private static int report(Exception failure, CommandLine command, ParseResult parsed) throws Exception {
        if (failure instanceof UsageException) {
            return reportMisuse(command, String.valueOf(failure.getMessage()));
        }
        if (failure instanceof LaunchException known) {
            command.getErr().println(known.getMessage());
            return known.exitStatus();
        }
        if (failure instanceof IOException) {
            command.getErr().println("Cannot read or write a file: " + failure);
            return 1;
        }
        throw failure;
    }

    private static int reportMisuse(CommandLine command, String problem) {
        command.getErr().println(problem + ". See " + command.getCommandSpec().qualifiedName() + " --help.");
        return UsageException.EXIT_STATUS;
    }
}
