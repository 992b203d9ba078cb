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

-- For searches by a part of a name.
CREATE EXTENSION IF NOT EXISTS pg_trgm;

-- CreateIndex
CREATE INDEX "Entity_name_entityID_idx" ON "Entity" USING GIN ("name" gin_trgm_ops, "entityID" gin_trgm_ops);

-- CreateIndex
CREATE INDEX "Organisation_legalName_idx" ON "Organisation" USING GIN ("legalName" gin_trgm_ops);
