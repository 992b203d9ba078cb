-- AlterTable
ALTER TABLE "Federation" ADD COLUMN     "colour" TEXT,
ADD COLUMN     "logoDigest" TEXT;

-- AlterTable
ALTER TABLE "Revision" ADD COLUMN     "fingerprints" TEXT[] DEFAULT ARRAY[]::TEXT[];

-- CreateTable
CREATE TABLE "FederationLogo" (
    "digest" TEXT NOT NULL,
    "mediaType" TEXT NOT NULL,
    "content" BYTEA NOT NULL,

    CONSTRAINT "FederationLogo_pkey" PRIMARY KEY ("digest")
);

-- CreateIndex
CREATE INDEX "Entity_name_key_idx" ON "Entity"("name", "key");

-- CreateIndex
CREATE INDEX "Request_statusAt_number_idx" ON "Request"("statusAt" DESC, "number");

-- CreateIndex
CREATE INDEX "Revision_fingerprints_idx" ON "Revision" USING GIN ("fingerprints");
