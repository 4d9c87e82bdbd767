package io.mailyard.imap.folder;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.proto.mailbox.Folder;
import io.mailyard.proto.mailbox.ListChangesResponse;
import io.mailyard.proto.mailbox.ListFolderResponse;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class SelectedFolderTest {
    /** Each step deletes a message, adds one, or lets the client hear of deletions. */
    @Property(seed = "7", tries = 200)
    void aClientThatFollowsTheResponsesHasTheSameNumbers(
            @ForAll @Size(max = 60) List<@IntRange(max = 29) Integer> steps) {
        SelectedFolder view = new SelectedFolder(Folder.FOLDER_INBOX, false);
        List<Integer> stored = new ArrayList<>();
        List<Integer> client = new ArrayList<>();
        int nextUid = 1;
        for (int step : steps) {
            if (step % 3 == 0 && !stored.isEmpty()) {
                stored.remove(step / 3 % stored.size());
            } else {
                stored.add(nextUid);
                client.add(nextUid++);
            }
            view.absorb(listing(stored))
                    .forEach(exists -> assertThat(exists).isEqualTo("* " + client.size() + " EXISTS"));
            if (step % 5 == 0) {
                view.takeExpunges().forEach(line -> client.remove(Integer.parseInt(line.replaceAll("\\D", "")) - 1));
                assertThat(client).isEqualTo(stored);
            }
            assertThat(NumberedMessage.uidsOf(view.all())).isEqualTo(client);
        }
    }

    private static ListFolderResponse listing(List<Integer> uids) {
        ListFolderResponse.Builder listing = ListFolderResponse.newBuilder();
        uids.forEach(uid -> listing.addMessagesBuilder().setUid(uid));
        return listing.build();
    }

    @Test
    void changesAreTakenInWithoutTheRestOfTheFolder() {
        SelectedFolder view = new SelectedFolder(Folder.FOLDER_INBOX, false);
        view.absorb(listing(List.of(1, 2, 3)));
        var changes =
                ListChangesResponse.newBuilder().addRemoved(1).addRemoved(5).addRemoved(9);
        changes.addChangedBuilder().setUid(3).addFlags("$Junk");

        assertThat(view.absorb(listing(List.of(4, 5)).getMessagesList(), changes.build()))
                .containsExactly("* 4 EXISTS");
        assertThat(view.takeFlagChanges()).containsExactly("* 3 FETCH (UID 3 FLAGS ($Junk))");
        assertThat(view.takeExpunges()).containsExactly("* 1 EXPUNGE");
        assertThat(NumberedMessage.uidsOf(view.all())).containsExactly(2, 3, 4);
    }
}
