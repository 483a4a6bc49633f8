package org.pentad.cli.console;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.pentad.run.session.Console;

/** Lets a run that is ended by a signal stop in order, so that its statistics and files are written. */
public final class SignalWatch implements AutoCloseable {
    /** The outputs of the run, as another thread may ask them. */
    public interface Outputs {
        boolean areBeingSaved();

        /** Gives up each one whose reader has taken nothing since the last call, so that it holds up no other. */
        void abandonStalled();
    }

    private static final long LOOK_MILLIS = 1000;
    /** A console that still holds the run up is closed after so many looks. */
    private static final int CONSOLE_LOOKS = 3;
    /** After so many, not counting those during a save, the process ends anyway. */
    private static final int MAX_LOOKS = 15;

    private final CountDownLatch done = new CountDownLatch(1);
    private final Thread hook;

    public SignalWatch(Console console, Outputs outputs) {
        hook = new Thread(() -> stop(console, outputs), "signal watch");
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** True before any of the hooks for a signal has run, among them JLine's. */
    public static boolean hasSignalCome() {
        try {
            Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
            return false;
        } catch (IllegalStateException ending) {
            return true;
        }
    }

    private void stop(Console console, Outputs outputs) {

        console.ask(Console.Request.QUIT);
        try {
            int looks = 0;
            while (looks < MAX_LOOKS && !done.await(LOOK_MILLIS, TimeUnit.MILLISECONDS)) {
                outputs.abandonStalled();
                if (!outputs.areBeingSaved() && ++looks == CONSOLE_LOOKS) {
                    console.close();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        done.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException ending) {
            // A signal has come, and the hook runs already.
        }
    }
}
