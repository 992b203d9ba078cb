-- CreateTable
CREATE TABLE "Probe" (
    "entityKey" UUID NOT NULL,
    "digest" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "queuedAt" TIMESTAMPTZ(3),
    "result" JSONB,
    "copy" BYTEA,

    CONSTRAINT "Probe_pkey" PRIMARY KEY ("entityKey","digest")
);

-- CreateIndex
CREATE INDEX "Probe_digest_idx" ON "Probe"("digest");

-- AddForeignKey
ALTER TABLE "Probe" ADD CONSTRAINT "Probe_entityKey_fkey" FOREIGN KEY ("entityKey") REFERENCES "Entity"("key") ON DELETE RESTRICT ON UPDATE CASCADE;
