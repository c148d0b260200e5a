package org.tailrace.job.step;

/** Where the steps tell a person how they are getting on. */
public interface ProgressDisplay {

    /** A total of 0 shows the label alone. */
    void begin(String what, int items);

    void advance(int items);

    /** Shows what the work is waiting for, until it advances. */
    void waitingFor(String what);

    void note(String message);
}
