-- AlterTable
ALTER TABLE "Publication" ADD COLUMN     "placeholders" TEXT[] DEFAULT ARRAY[]::TEXT[];

-- AlterTable
ALTER TABLE "SignedEntity" ADD COLUMN     "trustedUntil" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "Upstream" ADD COLUMN     "judgedBy" TEXT NOT NULL DEFAULT '';

-- CreateTable
CREATE TABLE "Exclusion" (
    "entityKey" UUID NOT NULL,
    "revisionDigest" TEXT NOT NULL,
    "fromAllFeeds" BOOLEAN NOT NULL,
    "reason" TEXT NOT NULL,

    CONSTRAINT "Exclusion_pkey" PRIMARY KEY ("entityKey")
);

-- AddForeignKey
ALTER TABLE "Exclusion" ADD CONSTRAINT "Exclusion_entityKey_fkey" FOREIGN KEY ("entityKey") REFERENCES "Entity"("key") ON DELETE RESTRICT ON UPDATE CASCADE;

-- An entity that has left the feeds still has the lifetime of its last answer, and so gets its placeholder too.
UPDATE "SignedEntity" SET "trustedUntil" = "validUntil" WHERE signer <> '';

-- An entity whose released removal waits for a curator can be suspended.
ALTER TABLE "Entity" DROP CONSTRAINT suspended_entity_is_registered,
  ADD CONSTRAINT suspended_entity_was_registered CHECK ("suspendedAt" IS NULL OR "registeredAt" IS NOT NULL);
