-- CreateTable
CREATE TABLE "TestSignIn" (
    "requestId" UUID NOT NULL,
    "result" JSONB NOT NULL,

    CONSTRAINT "TestSignIn_pkey" PRIMARY KEY ("requestId")
);

-- AddForeignKey
ALTER TABLE "TestSignIn" ADD CONSTRAINT "TestSignIn_requestId_fkey" FOREIGN KEY ("requestId") REFERENCES "Request"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
