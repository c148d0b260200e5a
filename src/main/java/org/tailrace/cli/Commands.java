package org.tailrace.cli;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.tailrace.cli.analysis.CompareCommand;
import org.tailrace.cli.analysis.ExplainCommand;
import org.tailrace.cli.analysis.ForecastCommand;
import org.tailrace.cli.analysis.ImpactCommand;
import org.tailrace.cli.analysis.PoolsCommand;
import org.tailrace.cli.analysis.RatesCommand;
import org.tailrace.cli.analysis.RebillCommand;
import org.tailrace.cli.analysis.TariffCommand;
import org.tailrace.cli.analysis.VerifyCommand;
import org.tailrace.cli.analysis.VoidCommand;
import org.tailrace.cli.analysis.WhyCommand;
import org.tailrace.cli.billing.ApproveCommand;
import org.tailrace.cli.billing.DismissCommand;
import org.tailrace.cli.billing.ReviewCommand;
import org.tailrace.cli.billing.RunCommand;
import org.tailrace.cli.finance.AuditCommand;
import org.tailrace.cli.finance.DisputeCommand;
import org.tailrace.cli.finance.ExportCommand;
import org.tailrace.cli.finance.LateChargesCommand;
import org.tailrace.cli.finance.PolicyCommand;
import org.tailrace.cli.finance.PostCommand;
import org.tailrace.cli.finance.ReceivablesCommand;
import org.tailrace.cli.finance.ReportCommand;
import org.tailrace.cli.finance.SendCommand;
import org.tailrace.cli.finance.StatementCommand;
import org.tailrace.cli.finance.TieOutCommand;
import org.tailrace.cli.input.LoadCommand;
import org.tailrace.cli.input.LoadsCommand;
import org.tailrace.cli.input.ReadinessCommand;
import org.tailrace.cli.input.ShowCommand;
import org.tailrace.cli.input.UnloadCommand;
import org.tailrace.cli.operations.AbandonCommand;
import org.tailrace.cli.operations.BackupCommand;
import org.tailrace.cli.operations.RestartCommand;
import org.tailrace.cli.operations.RestoreCommand;
import org.tailrace.cli.operations.ServeCommand;
import org.tailrace.cli.operations.StatusCommand;
import org.tailrace.cli.operations.SupersedeCommand;
import org.tailrace.cli.operations.UserCommand;
import org.tailrace.cli.operations.WorkerCommand;
import org.tailrace.cli.start.CompletionCommand;
import org.tailrace.cli.start.DemoCommand;
import org.tailrace.cli.start.InitCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Every command, grouped by who needs it. */
final class Commands {
    private record Group(String heading, List<Class<?>> commands) {
        Group(String heading, Class<?>... commands) {
            this(heading, List.of(commands));
        }
    }

    private static final List<Group> GROUPS = List.of(
            new Group("To begin", DemoCommand.class, InitCommand.class, CompletionCommand.class),
            new Group(
                    "For whoever bills the month",
                    LoadCommand.class,
                    LoadsCommand.class,
                    UnloadCommand.class,
                    ShowCommand.class,
                    ReadinessCommand.class,
                    RunCommand.class,
                    ReviewCommand.class,
                    ApproveCommand.class,
                    DismissCommand.class),
            new Group(
                    "For the analyst",
                    ExplainCommand.class,
                    WhyCommand.class,
                    ImpactCommand.class,
                    ForecastCommand.class,
                    CompareCommand.class,
                    PoolsCommand.class,
                    RebillCommand.class,
                    VoidCommand.class,
                    RatesCommand.class,
                    TariffCommand.class,
                    VerifyCommand.class),
            new Group(
                    "For finance",
                    ExportCommand.class,
                    SendCommand.class,
                    PostCommand.class,
                    ReceivablesCommand.class,
                    StatementCommand.class,
                    LateChargesCommand.class,
                    DisputeCommand.class,
                    TieOutCommand.class,
                    ReportCommand.class,
                    PolicyCommand.class,
                    AuditCommand.class),
            new Group(
                    "For the operator",
                    StatusCommand.class,
                    RestartCommand.class,
                    AbandonCommand.class,
                    BackupCommand.class,
                    RestoreCommand.class,
                    SupersedeCommand.class,
                    ServeCommand.class,
                    UserCommand.class,
                    WorkerCommand.class));

    private Commands() {}

    /** Reading every command's options takes a tenth of a second, so one that is not named gets only its line of help. */
    static CommandLine addTo(CommandLine top, List<String> arguments) {
        for (Group group : GROUPS) {
            for (Class<?> type : group.commands()) {
                Command command = annotation(type);
                if (arguments.contains(command.name()) || arguments.contains(CompletionCommand.NAME)) {
                    top.addSubcommand(type);
                } else {
                    CommandSpec line = CommandSpec.create();
                    line.usageMessage().description(command.description());
                    top.addSubcommand(command.name(), line);
                }
            }
        }

        top.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST, Commands::grouped);
        return top;
    }

    /** No blank line parts the groups, since scripts read the list from "Commands:" to the first one. */
    private static String grouped(Help help) {
        String list = help.commandList();
        for (Group group : GROUPS) {
            String first = annotation(group.commands().get(0)).name();
            list = list.replaceFirst("(?m)^(?=  " + first + " )", help.createHeading(" %s:%n", group.heading()));
        }
        return list;
    }

    private static Command annotation(Class<?> type) {
        return requireNonNull(type.getAnnotation(Command.class));
    }
}
