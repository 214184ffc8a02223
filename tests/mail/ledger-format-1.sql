-- Frozen: every later reportgen must read this as it is.
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE attachment (
    message INTEGER NOT NULL REFERENCES message (id),
    fund TEXT NOT NULL,
    class TEXT NOT NULL,
    file TEXT NOT NULL,
    sha256 TEXT NOT NULL
);
INSERT INTO "attachment" VALUES(1,'xyz','A','factsheet_xyz_A_en.pdf','393f599ce6c095f502e8056740da83168354f89327426d6d53ff7eff2ba4f000');
INSERT INTO "attachment" VALUES(1,'abc','A','factsheet_abc_A_en.pdf','8b3204c12b983d713ac3e467d80b5c9fb48223abdf29c12f536c757b81ba07e3');
INSERT INTO "attachment" VALUES(2,'xyz','A','factsheet_xyz_A_de.pdf','2fa151e3162dc875b5271a39621779c7f78190d670142f6bcdf76fdefa63c088');
INSERT INTO "attachment" VALUES(2,'xyz','I','factsheet_xyz_I_de.pdf','1b7263cd7660671a1657cc9677aa4dabb39964480af73c209709ac2483a52524');
INSERT INTO "attachment" VALUES(3,'xyz','A','factsheet_xyz_A_en.pdf','393f599ce6c095f502e8056740da83168354f89327426d6d53ff7eff2ba4f000');
CREATE TABLE message (
    id INTEGER PRIMARY KEY,
    as_of TEXT NOT NULL,
    recipient TEXT NOT NULL,
    message_id TEXT NOT NULL,
    at TEXT NOT NULL,
    state TEXT NOT NULL CHECK (state IN ('sent', 'unknown', 'refused', 'failed')),
    detail TEXT NOT NULL
);
INSERT INTO "message" VALUES(1,'2024-11-30','one@example.org','<179772855417.20616.15070535688950285334@example.org>','2026-12-20T01:02:34.193+00:00','sent','250 Queued');
INSERT INTO "message" VALUES(2,'2024-11-30','two@example.org','<179772855423.20616.13060141709761993755@example.org>','2026-12-20T01:02:34.256+00:00','refused','550 5.1.1 No such user');
INSERT INTO "message" VALUES(3,'2024-11-30','three@example.org','<179772855428.20616.9609951781391475479@example.org>','2026-12-20T01:02:34.291+00:00','unknown','no answer came after the message: Connection unexpectedly closed');
CREATE INDEX message_by_recipient ON message (as_of, recipient);
CREATE INDEX attachment_by_message ON attachment (message);
COMMIT;
