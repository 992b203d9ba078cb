-- CreateEnum
CREATE TYPE "RequestKind" AS ENUM ('new', 'change', 'removal', 'amendment', 'import');

-- AlterTable
ALTER TABLE "Entity" ADD COLUMN     "confirmedAt" TIMESTAMPTZ(3),
ADD COLUMN     "expiresAt" TIMESTAMPTZ(3),
ADD COLUMN     "failing" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "imported" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "scopes" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "suspendedAt" TIMESTAMPTZ(3),
ADD COLUMN     "suspensionReason" TEXT NOT NULL DEFAULT '';

-- AlterTable
ALTER TABLE "Request" ADD COLUMN     "kind" "RequestKind" NOT NULL DEFAULT 'new',
ADD COLUMN     "purpose" TEXT NOT NULL DEFAULT '';

-- CreateTable
CREATE TABLE "Listing" (
    "id" SERIAL NOT NULL,
    "entityKey" UUID NOT NULL,
    "revisionDigest" TEXT NOT NULL,
    "fromId" INTEGER NOT NULL,
    "untilId" INTEGER,

    CONSTRAINT "Listing_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Reminder" (
    "key" TEXT NOT NULL,
    "sentAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Reminder_pkey" PRIMARY KEY ("key")
);

-- CreateIndex
CREATE INDEX "Listing_entityKey_idx" ON "Listing"("entityKey");

-- CreateIndex
CREATE INDEX "Listing_untilId_idx" ON "Listing"("untilId");

-- CreateIndex
CREATE INDEX "Entity_entityID_idx" ON "Entity" USING HASH ("entityID");

-- CreateIndex
CREATE INDEX "Entity_scopes_idx" ON "Entity" USING GIN ("scopes");

-- CreateIndex
CREATE INDEX "Entity_failing_idx" ON "Entity" USING GIN ("failing");

-- AddForeignKey
ALTER TABLE "Listing" ADD CONSTRAINT "Listing_entityKey_fkey" FOREIGN KEY ("entityKey") REFERENCES "Entity"("key") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Listing" ADD CONSTRAINT "Listing_revisionDigest_fkey" FOREIGN KEY ("revisionDigest") REFERENCES "Revision"("digest") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Listing" ADD CONSTRAINT "Listing_fromId_fkey" FOREIGN KEY ("fromId") REFERENCES "Publication"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Listing" ADD CONSTRAINT "Listing_untilId_fkey" FOREIGN KEY ("untilId") REFERENCES "Publication"("id") ON DELETE SET NULL ON UPDATE CASCADE;
ALTER TABLE "Entity" ADD CONSTRAINT suspended_entity_is_registered CHECK ("suspendedAt" IS NULL OR "releasedDigest" IS NOT NULL);

UPDATE "Entity" SET "confirmedAt" = "registeredAt";

INSERT INTO "Listing" ("entityKey", "revisionDigest", "fromId")
SELECT "entityKey", after->>'revision', (after->>'publication')::int FROM "AuditEvent" WHERE action = 'request.published';
